import {
  HttpExecutable,
  type HttpExecutableOptions,
} from '../../core/executables/remote/http-executable.js';
import { LocationError } from './location-error.js';

/** The remote locations' executables. They outlive a reload, and so do their connections. */
export class RemotePool {
  private readonly executables = new Map<string, HttpExecutable>();

  constructor(private readonly defaults: Omit<HttpExecutableOptions, 'url'> = {}) {}

  /** The executable for a location at a URL, made on first use. */
  open(name: string, options: HttpExecutableOptions): HttpExecutable {
    const key = JSON.stringify([name, options.url]);
    try {
      const executable =
        this.executables.get(key) ?? new HttpExecutable({ ...this.defaults, ...options });
      this.executables.set(key, executable);
      return executable;
    } catch (cause) {
      throw LocationError.from(name, 'has a wrong option', cause);
    }
  }

  /** Releases every connection. */
  async close(): Promise<void> {
    const executables = [...this.executables.values()];
    this.executables.clear();
    await Promise.all(executables.map((executable) => executable.close()));
  }
}

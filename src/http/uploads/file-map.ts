import { isRecord } from '../../core/data.js';
import { Upload, type FileUpload } from '../../core/executables/upload.js';
import { badRequest } from '../http-error.js';

/** Puts each file at the paths that a form's `map` gives it, like `variables.files.0`. */
export function placeFiles(
  operations: unknown,
  map: unknown,
  files: ReadonlyMap<string, FileUpload>,
): void {
  if (!isRecord(map)) throw badRequest('The form field "map" must be a JSON object.');
  for (const [name, paths] of Object.entries(map)) {
    if (!Array.isArray(paths) || !paths.every((path) => typeof path === 'string')) {
      throw badRequest(`In the form field "map", "${name}" must be a list of paths.`);
    }
    const file = files.get(name);
    if (!file) throw badRequest(`The form has no file "${name}", which its "map" names.`);
    const upload = new Upload(file);
    for (const path of paths) place(upload, path, operations);
  }
}

function place(upload: Upload, path: string, operations: unknown): void {
  const keys = path.split('.');
  const isInVariables = keys.slice(0, -1)[Array.isArray(operations) ? 1 : 0] === 'variables';
  const last = keys.pop() ?? '';
  const parent = keys.reduce(childOf, operations);

  // Only a null that the client sent is replaced, so no path can reach a prototype.
  if (!isInVariables || childOf(parent, last) !== null) {
    throw badRequest(
      `The path "${path}" in the form's "map" must lead to a null in the variables.`,
    );
  }
  (parent as Record<string, unknown>)[last] = upload;
}

function childOf(parent: unknown, key: string): unknown {
  const isData = typeof parent === 'object' && parent !== null && !(parent instanceof Upload);
  return isData && Object.hasOwn(parent, key) ? Reflect.get(parent, key) : undefined;
}

const NOT_FOUND = new Set(['ERR_MODULE_NOT_FOUND', 'MODULE_NOT_FOUND']);

/** Loads a package that only some users need, or says what to install and what for. */
export async function loadPeer<T>(
  name: string,
  purpose: string,
  load: () => Promise<T>,
): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    if (!NOT_FOUND.has((cause as { code?: string }).code ?? '')) throw cause;
    throw new Error(`${purpose} needs the package ${name}. Run: npm install ${name}`, { cause });
  }
}

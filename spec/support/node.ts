/** The flag with which a child process can run the TypeScript of this repository. */
export const WITH_TYPESCRIPT = `--import=${new URL('../setup/typescript.js', import.meta.url)}`;

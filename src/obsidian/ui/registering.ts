/** Registers an extension or a code block's language. The app throws if another plugin has it, which is no fault. */
export function unlessTaken(register: () => void): void {
  try {
    register();
  } catch {
    return;
  }
}

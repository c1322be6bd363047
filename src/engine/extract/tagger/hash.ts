const PRIME = 0x01000193;
/** Thirty bits keep a hash among the integers that need no allocation. */
const MASK = 0x3fffffff;

/** FNV-1a. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), PRIME);
  return hash & MASK;
}

export function mixed(hash: number, value: number): number {
  const product = Math.imul(Math.imul(hash, PRIME) ^ value, 0x9e3779b1);
  return (product ^ (product >>> 15)) & MASK;
}

const templateHashes = new Map<string, number>();

/** The hash of the feature that `template` has these values. */
export function featureHash(template: string, a = 0, b = 0, c = 0, d = 0): number {
  let hash = templateHashes.get(template);
  if (hash === undefined) templateHashes.set(template, (hash = hashOf(template)));
  return mixed(mixed(mixed(mixed(hash, a), b), c), d);
}

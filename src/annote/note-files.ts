import { basename } from "pathe";
import { noteSyntaxOf } from "../engine/cite/citation";

/** In the order in which they are tried for a link that gives none. */
const NOTE_EXTENSIONS = [".md", ".annote", ".tex"];

export function isAnnotePath(path: string): boolean {
  return noteSyntaxOf(path) === "tex";
}

export function isNotePath(path: string): boolean {
  return noteSyntaxOf(path) !== undefined;
}

/** A note's file name without its extension. */
export function noteName(path: string): string {
  return basename(path).replace(/(.)\.[^.]*$/, "$1");
}

/** The file names that a wiki link's name may stand for, the likeliest first. */
export function namesForLink(name: string): string[] {
  return [name, ...NOTE_EXTENSIONS.map((extension) => name + extension)];
}

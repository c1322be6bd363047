import { type Engine, perEngine } from "../engine";
import { newSave, type Save } from "../library/libraries";
import { type Problem, problemOf } from "../problem";
import { documentContent } from "./document-kind";
import { followMoves, type Move } from "./relink";

/**
 * Where notes link documents, these must be renamed for the links to follow, so for a moment an entry points at the old
 * name. The host then sets `record`, which notes such moves until the function that it returns is called, and finishes
 * them after an interruption. Without it, a move is a copy whose original goes once no entry links it.
 */
export const renaming = perEngine((_: Engine): { record?: (moves: readonly Move[]) => () => void } => ({}));

const reversed = (moves: readonly Move[]): Move[] => moves.map(({ from, to }) => ({ from: to, to: from }));

/** Resolves to the moves for which `step` worked. */
async function eachMove(
  moves: readonly Move[],
  problems: Problem[],
  step: (move: Move) => Promise<void>,
): Promise<Move[]> {
  const done: Move[] = [];
  for (const move of moves) {
    try {
      await step(move);
      done.push(move);
    } catch (error) {
      problems.push(problemOf(error, move.from));
    }
  }
  return done;
}

async function relocate(engine: Engine, moves: readonly Move[], save: Save, problems: Problem[]): Promise<Move[]> {
  const { files } = engine.host;
  const finish = renaming(engine).record?.(moves);
  const put = async ({ from, to }: Move): Promise<void> =>
    finish ? files.move(from, to) : files.create(to, await documentContent(files, { name: from, path: from }));
  const settle = async (settled: readonly Move[]): Promise<void> => {
    await followMoves(engine, settled, save);
    if (!finish) await eachMove(settled, problems, ({ from }) => files.remove(from));
  };
  let done = await eachMove(moves, problems, put);
  try {
    await settle(done);
  } catch (error) {
    problems.push(problemOf(error));
    await settle(finish ? await eachMove(reversed(done), problems, put) : reversed(done));
    done = [];
  }
  finish?.();
  return done;
}

/**
 * Moves documents, and makes every entry that links them follow, as part of `save`. One that cannot be moved stays as it
 * is and is among the problems; if a library cannot be written, all stay.
 */
export async function moveDocuments(engine: Engine, moves: readonly Move[], save: Save): Promise<Problem[]> {
  const problems: Problem[] = [];
  const done = moves.length > 0 ? await relocate(engine, moves, save, problems) : [];
  if (done.length === 0) return problems;
  save.alsoUndo.push(async () => {
    const failures: Problem[] = [];
    const back = await relocate(engine, reversed(done), newSave(save.label), failures);
    if (failures.length === 0) return;
    const returned = new Set(back.map(({ to }) => to));
    const stuck = done.filter(({ from }) => !returned.has(from));
    await followMoves(engine, stuck, newSave(`linking documents that could not be moved back`));
  });
  return problems;
}

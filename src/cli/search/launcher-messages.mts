import type { ProgramResult } from "../../engine/host/programs";

export interface LaunchRequest {
  id: number;
  program: string;
  args: string[];
}

export type LaunchReply = { id: number; result: ProgramResult } | { id: number; refusal: string };

// Checks, in types alone, that the stand-in module has the official members with the official signatures.
import type * as api from "obsidian";
import type * as host from "./obsidian";
import type { WorkspaceSplit, WorkspaceTabs } from "./workspace/layout";

type Module = typeof host;
type Official = typeof api;
type Instance<Class> = Class extends { prototype: infer Type } ? Type : never;
type Same<A, B> = [keyof A, keyof B] extends [keyof B, keyof A] ? (A extends B ? true : false) : false;

type ClassName = {
  [Name in keyof Module]: Module[Name] extends abstract new (...args: never) => unknown ? Name : never;
}[keyof Module] &
  keyof Official;

/** The stand-in's counterpart of an official class. */
type Counterpart<Type> =
  | {
      [Name in ClassName]: Same<Type, Instance<Official[Name]>> extends true ? Instance<Module[Name]> : never;
    }[ClassName]
  | (Type extends api.WorkspaceLeaf
      ? never
      : Type extends api.WorkspaceTabs
        ? WorkspaceTabs | WorkspaceSplit
        : Type extends api.WorkspaceItem
          ? WorkspaceSplit
          : never)
  | (Same<Type, api.DataAdapter> extends true ? host.Vault["adapter"] : never)
  | (Same<Type, api.MarkdownFileInfo> extends true ? host.MarkdownView : never);

/** An official type, with each class in it replaced by its counterpart. */
type Ported<Type> =
  Type extends Promise<infer Value>
    ? Promise<Ported<Value>>
    : Type extends unknown[]
      ? { [Index in keyof Type]: Ported<Type[Index]> }
      : Type extends (...args: infer Args) => infer Result
        ? (...args: Extract<Ported<Args>, unknown[]>) => Ported<Result>
        : Type extends object
          ? [Counterpart<Type>] extends [never]
            ? Type
            : Counterpart<Type>
          : Type;

/** The members of `Wanted` that `Given` lacks, or has with another type. */
type Faults<Given, Wanted> = {
  [Key in keyof Wanted]-?: Key extends keyof Given ? (Given[Key] extends Ported<Wanted[Key]> ? never : Key) : Key;
}[keyof Wanted] &
  string;

type ClassFaults = {
  [Name in ClassName]: `${Name}.${Faults<Instance<Module[Name]>, Instance<Official[Name]>>}`;
}[ClassName];
type FunctionFaults = Faults<Module, Pick<Official, Exclude<keyof Module & keyof Official, ClassName>>>;
type Unofficial = Exclude<keyof Module, keyof Official>;

/** Members that the stand-in leaves out. A plugin that calls one fails with a TypeError. */
type LeftOut =
  | `${string}.${"onHistoryBack" | "registerOptionListener"}`
  | "App.renderContext"
  | `ColorComponent.${"get" | "set"}Value${"Rgb" | "Hsl"}`
  | `Editor.${"exec" | "processLines"}`
  | "FileManager.promptForDeletion"
  | "HoverPopover.state"
  | `MarkdownPreviewView.${keyof api.Component | "app" | "file" | "hoverPopover" | "set" | "getScroll" | "applyScroll"}`
  | `MarkdownView.${"currentMode" | "showSearch"}`
  | "Plugin.registerBasesView"
  | "Setting.addMomentFormat"
  | `SliderComponent.${"setInstant" | "getValuePretty" | "setDisplayFormat" | "setDynamicTooltip"}`
  | `Workspace.${"leftRibbon" | "rightRibbon" | "changeLayout" | "getLayout" | "createLeafInParent" | "splitActiveLeaf"}`
  | `Workspace.${"duplicateLeaf" | "getUnpinnedLeaf" | "moveLeafToPopout" | "openPopoutLeaf" | "getLeafById"}`
  | `Workspace.${"getGroupLeaves" | "getLastOpenFiles" | "handleLinkContextMenu"}`
  | `WorkspaceLeaf.${"togglePinned" | "setPinned" | "setGroupMember" | "setGroup" | "getContainer"}`;

/** Members that are there, but whose classes sit inside a generic or an interface, where `Ported` cannot replace them. */
type Unported =
  | "editorInfoField"
  | "MarkdownRenderer"
  | `EditorSuggest.${"context" | "getSuggestions"}`
  | "Workspace.getActiveViewOfType";

type None<Names extends never> = Names;

/** The compiler's error here names what does not conform. */
export type Conformance = None<Exclude<ClassFaults | FunctionFaults | Unofficial, LeftOut | Unported>>;

import type { MemberKind } from "./member-kind.js";

/** Every value of a member's `element`. The first is the default. */
export const MEMBER_KINDS: MemberKind[] = [{ element: "elastic", keys: () => ({}) }];

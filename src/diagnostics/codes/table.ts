/** Diagnostic codes with their entries in the manual, which is generated from these tables. */
export type CodeTable = Record<string, { readonly cause: string; readonly cure: string }>;

/* eslint-disable @typescript-eslint/no-unused-vars */
import type { Volume } from "../ais/index.js";
import type { DataNode } from "../model/index.js";
import type { FeatureGeometry } from "./geometry/feature-geometry.js";

export const isLegacy = (_node: DataNode): boolean => false;
export const isLegacyPart = isLegacy;
export const legacyKeys = (_node: DataNode): string[] => [];
export const legacyId = (_node: DataNode): string | undefined => undefined;
export const legacyGeometry = (_node: DataNode, _store: unknown): FeatureGeometry => ({ parts: [] });
export const legacyVolume = (_node: DataNode, _store: unknown): Volume => undefined as never;
export const legacyAirspace = (_node: DataNode, _store: unknown): never => undefined as never;
export const aixm5Airspace = (source: unknown): never => source as never;

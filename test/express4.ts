import { createRequire } from "node:module";
import { withCodeGeneration } from "./code-generation.ts";

export const express4 = withCodeGeneration(() => createRequire(import.meta.url)("express4"));

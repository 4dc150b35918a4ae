// Each test file is a process of its own. The cache spares it stripping the types of src/ again.
import { enableCompileCache } from "node:module";

enableCompileCache();

import { serve } from "./engine/serve.js";
import { TASKS } from "./engine/tasks.js";

serve(TASKS);

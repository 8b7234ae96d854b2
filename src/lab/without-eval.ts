// The page's policy forbids eval, and Firefox logs an error when zod tries it. This must load before any schema does.
import { config } from "zod";

config({ jitless: true });

#!/usr/bin/env node
import { main } from "./main.js";

// The arguments follow the paths of Node and of this file.
await main(process.argv.slice(2));

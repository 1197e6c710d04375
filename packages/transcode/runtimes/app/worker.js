import "pillow-ts";
import { serve } from "pillow-ts/pool";
import * as jobs from "./jobs.js";

serve(jobs);

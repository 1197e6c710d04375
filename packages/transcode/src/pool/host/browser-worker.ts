// The package's own Web Worker. It ships as one file with no imports, which any bundler or server can pass on as it is.

import "pillow-ts";
import { serve } from "../serve.ts";

serve();

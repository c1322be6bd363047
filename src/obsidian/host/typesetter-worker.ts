import { typesetter } from "../../annote/maths/typesetter";
import { serve } from "./worker-side";

serve(typesetter);

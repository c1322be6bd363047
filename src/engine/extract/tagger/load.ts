import { Model } from "./model";
import weights from "./weights.json";

/** The trained model. Importing this module unpacks it, so import it on first use. */
export const model = new Model(weights);

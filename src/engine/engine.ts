import type { Host } from "./host/host";
import type { Libraries } from "./library/libraries";
import type { DeviceSettings } from "./settings/device";
import type { Settings } from "./settings/settings";

/**
 * What the engine's operations work on. The plugin keeps one for as long as it is loaded and replaces the settings
 * when they change, so read them when they are needed.
 */
export interface Engine {
  readonly host: Host;
  readonly libraries: Libraries;
  readonly settings: Settings;
  readonly device: DeviceSettings;
}

/** Makes a service that exists once for each engine, such as an index or a cache, and is created on first use. */
export function perEngine<Owner extends Engine, Service>(
  create: (engine: Owner) => Service,
): (engine: Owner) => Service {
  const services = new WeakMap<Owner, Service>();
  return (engine) => {
    if (!services.has(engine)) services.set(engine, create(engine));
    return services.get(engine) as Service;
  };
}

interface DenoGlobal {
  permissions?: { querySync?(permission: { name: "env"; variable: string }): { state: string } };
}

/** An environment variable. One that the runtime does not let us read counts as unset. */
export function readVariable(name: string): string | undefined {
  try {
    // On a terminal Deno would stop to ask the user, so find out first.
    const { Deno } = globalThis as { Deno?: DenoGlobal };
    const state = Deno?.permissions?.querySync?.({ name: "env", variable: name }).state ?? "granted";
    return state === "granted" ? process.env[name] : undefined;
  } catch {
    return undefined;
  }
}

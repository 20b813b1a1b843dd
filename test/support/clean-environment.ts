// A developer's own settings, in the shell or in .env, must never point a test at a real network.
for (const name of Object.keys(process.env)) {
  if (name.startsWith("HEDERAS_")) delete process.env[name];
}
process.env.HEDERAS_NETWORK = "embedded";

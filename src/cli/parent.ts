// A process that the command started must not outlive it and write results later. SIGKILL gives no chance to pass it on.
const parent = process.env.TOMX_PARENT_PID;
delete process.env.TOMX_PARENT_PID;

/** The environment for a process that does part of this one's work. */
export function childEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, TOMX_PARENT_PID: String(process.pid) };
}

/** Whether this process works for one that has gone. */
export function isOrphan(): boolean {
  return parent !== undefined && process.ppid !== Number(parent);
}

// A thread that waits for a program, such as Ghostscript, cannot be ended, and nothing else knows that program's id.
// So the pool's thread runs its workers' programs, and kills them when their worker goes.

import { host, type ProgramResult, type RunProgram } from "@pillow-ts/platform";
import { pack, type Parcel, unpack } from "../parcel.ts";

const workerThreads = process.getBuiltinModule("node:worker_threads");
type Port = InstanceType<typeof workerThreads.MessagePort>;
type Worker = InstanceType<typeof workerThreads.Worker>;

interface Request {
  pool: "program";
  call: Parcel;
  /** Takes the reply, which the worker reads without returning to its event loop. */
  port: Port;
  /** Its one element stops being 0 once the reply is there. */
  hasReply: Int32Array;
}

type Reply = { result: ProgramResult } | { error: unknown };

/** The worker's side. */
export function delegatePrograms(parent: Port): void {
  host.run = (...args) => {
    const { port1, port2 } = new workerThreads.MessageChannel();
    const hasReply = new Int32Array(new SharedArrayBuffer(4));
    const [call, buffers] = pack(args);
    parent.postMessage({ pool: "program", call, port: port2, hasReply } satisfies Request, [
      port2,
      ...buffers,
    ]);
    Atomics.wait(hasReply, 0, 0);
    const reply = unpack(workerThreads.receiveMessageOnPort(port1)?.message as Parcel) as Reply;
    port1.close();
    if ("error" in reply) throw reply.error;
    return reply.result;
  };
}

/** The pool's side. Aborting kills the program that runs, and refuses later ones. */
export function runProgramsOf(worker: Worker, signal: AbortSignal): void {
  async function answer({ call, port, hasReply }: Request): Promise<void> {
    try {
      const result = await host.runAsync(signal, ...(unpack(call) as Parameters<RunProgram>));
      port.postMessage(...pack({ result } satisfies Reply));
    } catch (error) {
      port.postMessage(...pack({ error } satisfies Reply));
    }
    Atomics.store(hasReply, 0, 1);
    Atomics.notify(hasReply, 0);
  }
  worker.on("message", (message: Request | null) => {
    if (message?.pool === "program") void answer(message);
  });
}

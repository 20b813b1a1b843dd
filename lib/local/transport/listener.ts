import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { ConfigurationError } from "../../errors.js";

const HOST = "127.0.0.1";

/** A server that is handed its connections. */
export interface Protocol {
  accept(socket: Socket): void;
  close?(): void;
}

/** A loopback port. It owns the sockets, so that whatever the protocol, none holds the process open or outlives it. */
export class Listener {
  readonly #server: Server;
  readonly #sockets = new Set<Socket>();
  #protocol: Protocol | undefined;
  #port = 0;

  private constructor(keepAlive: boolean) {
    this.#server = createServer({ noDelay: true }, (socket) => {
      if (!keepAlive) socket.unref();
      this.#sockets.add(socket);
      socket.once("close", () => this.#sockets.delete(socket));
      socket.on("error", () => socket.destroy());
      if (this.#protocol) this.#protocol.accept(socket);
      else socket.destroy();
    });
  }

  /** Port 0 is any free one. `setting` names the option to blame. */
  static async open(port: number, setting: string, keepAlive: boolean): Promise<Listener> {
    const listener = new Listener(keepAlive);
    const server = listener.#server;
    try {
      await once(server.listen(port, HOST), "listening");
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      const problem = code === "EADDRINUSE" ? "is already in use" : `cannot be opened (${code})`;
      const advice = `Choose another for ${setting}, or leave it out to get a free one.`;
      throw new ConfigurationError(`Port ${port} ${problem}.\n  ${advice}`, { cause });
    }
    if (!keepAlive) server.unref();
    listener.#port = (server.address() as AddressInfo).port;
    return listener;
  }

  get port(): number {
    return this.#port;
  }

  get address(): string {
    return `${HOST}:${this.#port}`;
  }

  serve(protocol: Protocol): void {
    this.#protocol = protocol;
  }

  /** The port is free on return. */
  close(): void {
    this.#server.close();
    for (const socket of this.#sockets) socket.destroy();
    this.#protocol?.close?.();
  }
}

import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { ConfigurationError } from "../../core/errors.js";
import { type HostAndPort, LOOPBACK } from "../network/addresses.js";

const EVERY_INTERFACE = "0.0.0.0";

/** A gRPC or HTTP server that does not listen itself, but is handed its connections. */
export interface ConnectionHandler {
  accept(socket: Socket): void;
  close?(): void;
}

/** One open port. It owns its sockets, so that none of them keeps the process running or outlives the port. */
export class Listener implements HostAndPort {
  readonly #server: Server;
  readonly #sockets = new Set<Socket>();
  #handler: ConnectionHandler | undefined;
  #port = 0;

  private constructor(
    /** The address that clients are given. */
    readonly host: string,
    keepAlive: boolean,
  ) {
    this.#server = createServer({ noDelay: true }, (socket) => {
      if (!keepAlive) socket.unref();
      this.#sockets.add(socket);
      socket.once("close", () => this.#sockets.delete(socket));
      socket.on("error", () => socket.destroy());
      if (this.#handler) this.#handler.accept(socket);
      else socket.destroy();
    });
  }

  /** Port 0 is any free one. An error names `option` as the one to change. */
  static async open(
    port: number,
    option: string,
    { host, keepAlive }: { host: string; keepAlive: boolean },
  ): Promise<Listener> {
    const listener = new Listener(host === EVERY_INTERFACE ? LOOPBACK : host, keepAlive);
    const server = listener.#server;
    try {
      await once(server.listen(port, host), "listening");
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code === "EADDRNOTAVAIL")
        throw new ConfigurationError(`The host ${host} is not an address of this machine.`, {
          code: "INVALID_VALUE",
          argument: "host",
          expected: "an address of this machine",
          received: host,
          cause,
        });
      const problem = code === "EADDRINUSE" ? "is already in use" : `cannot be opened (${code})`;
      const advice = `Choose another for ${option}, or 0 for a free one.`;
      throw new ConfigurationError(`Port ${port} ${problem}.`, {
        code: "PORT_UNAVAILABLE",
        argument: option,
        advice,
        cause,
      });
    }
    if (!keepAlive) server.unref();
    listener.#port = (server.address() as AddressInfo).port;
    return listener;
  }

  get port(): number {
    return this.#port;
  }

  serve(handler: ConnectionHandler): void {
    this.#handler = handler;
  }

  /** Ends every connection too. The port is free again once this returns. */
  close(): void {
    this.#server.close();
    for (const socket of this.#sockets) socket.destroy();
    this.#handler?.close?.();
  }
}

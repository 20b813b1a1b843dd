export class HttpError extends Error {
  constructor(
    readonly status: 400 | 404 | 413 | 415 | 500 | 501,
    message: string,
    readonly facts: { detail?: string; data?: string } = {},
    /** The statuses of the child operations that failed. */
    readonly causes: readonly string[] = [],
  ) {
    super(message);
  }

  get body(): object {
    return {
      _status: {
        messages: [
          { message: this.message, ...this.facts },
          ...this.causes.map((message) => ({ message, detail: "", data: "" })),
        ],
      },
    };
  }
}

export function notFound(): never {
  throw new HttpError(404, "Not found");
}

export function badRequest(detail: string): never {
  throw new HttpError(400, "Bad Request", { detail });
}

export function invalidParameter(name: string): never {
  throw new HttpError(400, `Invalid parameter: ${name}`);
}

export function notImplemented(what: string): never {
  throw new HttpError(501, "NOT_SUPPORTED", {
    detail: `Tendril's local network does not implement ${what}.`,
  });
}

import { WebpackPluginInstance } from "webpack";

export { PluginOptions };
export { tendril as moduleExports };

interface CompilerSettings {
  optimizer?: {
    enabled?: boolean;
    runs?: number;
    details?: Record<string, unknown>;
  };
  viaIR?: boolean;
  evmVersion?: string;
  remappings?: readonly string[];
}

interface PluginOptions {
  contracts?: {
    path?: string;
    recurse?: boolean;
  };
  environment?: Readonly<Record<string, string | undefined>>;
  allowSecrets?: boolean;
  includeCompiler?: boolean;
  sourceMap?: boolean;
  compiler?: CompilerSettings;
  dts?: string | false;
}

declare function tendril(options?: PluginOptions): WebpackPluginInstance;

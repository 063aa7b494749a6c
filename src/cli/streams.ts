const ignore = (): undefined => undefined;

/** Standard output or error, made on first use, since that slows the start. A closed pipe is no error on it. */
export function standard(name: "stdout" | "stderr"): NodeJS.WriteStream {
  const stream = process[name];
  return stream.listeners("error").includes(ignore) ? stream : stream.on("error", ignore);
}

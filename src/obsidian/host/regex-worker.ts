self.onmessage = ({ data: { regex, text } }: MessageEvent<{ regex: RegExp; text: string }>): void => {
  const indices = new RegExp(regex.source, `${regex.flags.replace("d", "")}d`).exec(text)?.indices;
  self.postMessage(indices ? [...indices] : null);
};

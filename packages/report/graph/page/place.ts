/** Where the reader is. It lives in the address, so that Back, Forward and bookmarks work. */
export interface Place {
  level?: string | undefined;
  view?: string | undefined;
  /** At the file level, the open folder, with a trailing slash. */
  folder?: string | undefined;
  /** What is selected: a box, or with `to` an edge; or a file; or a cause. */
  box?: string | undefined;
  to?: string | undefined;
  file?: string | undefined;
  cause?: string | undefined;
}

export function currentPlace(): Place {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** The address of the current picture with some parts changed. Nothing is selected there but what they name. */
export function addressOf(change: Place = {}): string {
  const { level, view, folder } = currentPlace();
  const parts = Object.entries({ level, view, folder, ...change }).flatMap(([key, value]) =>
    value ? [[key, value]] : [],
  );
  return `#${new URLSearchParams(parts).toString()}`;
}

export function folderAddress(folder: string): string {
  return addressOf({ level: 'file', folder });
}

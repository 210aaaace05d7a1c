// The build replaces both names. Run from source, they are not defined.
declare const __VERSION__: string | undefined;
declare const __BUILD_ID__: string | undefined;

export const VERSION: string = typeof __VERSION__ === 'string' ? __VERSION__ : '0.0.0';

/** A hash of the sources, so that no cache outlives the code that wrote it. */
export const BUILD_ID: string = typeof __BUILD_ID__ === 'string' ? __BUILD_ID__ : 'source';

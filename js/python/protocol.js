// The messages between the page and Python's `Session`.

/**
 * Something that the user did. "stored" brings what another tab has saved. "point", "key" and "size" come from the
 * drawing of wires, in its pixels; those with one `gesture` are one step of Undo.
 * @typedef {{kind: "restore" | "stored", stores: Record<string, string>}
 *   | {kind: "open" | "set", link: string}
 *   | {kind: "type", name: string, text: string}
 *   | {kind: "slide", name: string, position: number}
 *   | {kind: "act", name: string, argument: string}
 *   | {kind: "file", name: string, base64: string}
 *   | {kind: "point", phase: string, x: number, y: number, finger?: boolean, adds?: boolean, factor?: number,
 *      gesture?: string}
 *   | {kind: "key", key: string, shifted: boolean, gesture: string}
 *   | {kind: "size", width: number, height: number}
 *   | {kind: "redraw"}} Doing
 */

/**
 * Something for the browser to do once.
 * @typedef {{kind: string} & Record<string, any>} Effect
 */

/**
 * Everything to show.
 * @typedef {object} Screen
 * @property {string} link The state, for the address after `#`.
 * @property {string} place
 * @property {string} lang
 * @property {string} title
 * @property {Record<string, string>} regions HTML, by the id of the element that holds it.
 * @property {Record<string, string>} charts Plotly figures as JSON, by `data-chart`.
 * @property {string} announcement For screen readers.
 * @property {Record<string, string>} stores What has changed among the things kept between visits.
 * @property {Effect[]} effects
 */

/**
 * @typedef {object} Answer
 * @property {Screen} [screen]
 * @property {number | null} progress Of unfinished work, which an empty list of doings carries on.
 * @property {string} [needs] A module that Python must be given before it can go on.
 */

export {};

import htm from "htm";
import { h } from "preact";

/** @typedef {import("preact").ComponentChildren} Children */

/** Markup as a tagged template. Whatever fills a hole stays text. */
export const html = htm.bind(h);

/**
 * The classes that apply, for a class attribute.
 * @param {(string | false | null | undefined)[]} names
 */
export const classes = (...names) => names.filter(Boolean).join(" ");

// KaTeX, with its style sheet and fonts inside it.

import katex from "katex";
import styles from "katex/dist/katex.min.css";

document.head.append(Object.assign(document.createElement("style"), { textContent: styles }));

export default katex;

// The part of fflate that writes a zip file.

export { zipSync as default } from "fflate";

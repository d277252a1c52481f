// The one file that Tailwind reads is its reset.
exports.readFileSync = () => require("tailwindcss/lib/css/preflight.css");

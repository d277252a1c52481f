require("@tailwindcss/browser");

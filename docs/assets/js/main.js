// Every page reads whole without scripts. These add the controls.
import { improveAccess } from "./access.js";
import { addRunners, copyCommandsOnly } from "./blocks.js";
import { connectChooser } from "./chooser.js";
import { available } from "./python.js";
import { addControls } from "./stepper.js";

document.querySelectorAll(".csg-picture").forEach(addControls);
document.querySelectorAll(".chooser").forEach(connectChooser);
document.querySelectorAll(".language-console").forEach(copyCommandsOnly);
addRunners(available);
improveAccess();

const forms = document.querySelectorAll("[data-playground]");
if (available && forms.length) {
  import("./playground.js").then(({ connectPlayground }) => connectPlayground(forms));
}

// What lies over the 3-D view while it has no model to show.

import { $, button, fill, h, t } from "./page.js";

export function cover(...children) {
  $("cover").hidden = !children.length;
  fill($("cover"), children);
}

// `allow` is called when the user agrees to run the case's script.
export function drawCover(view, canDraw, allow) {
  const { script } = view;
  const say = (words) => cover(h("p", {}, words));
  if (script) {
    const warning = t(
      "This case builds its geometry by running {name}. A script can do whatever you can on this computer. Allow it only if you trust it.",
      script,
    );
    cover(
      h("p", { className: "warning" }, warning),
      h("pre", {}, script.code),
      button(t("Run this script"), () => allow(script.name), { className: "main" }),
    );
  } else if (!canDraw)
    say(t("This browser cannot draw in 3-D, since it has no WebGL. The forms and the text still work."));
  else if (view.bare) say(t("This case has hand calculations alone, and no model to draw."));
  else if (!view.scene) say(t("The model cannot be drawn until the faults below the text are mended."));
  else cover();
}

import { keepAddress } from "./address.js";
import { listenForShortcuts } from "./dialogs/shortcuts.js";
import { keepVariantJudged } from "./editing.js";
import { keepPreferences } from "./preferences.js";
import { keepFresh, refresh, start } from "./session.js";
import { state, watch } from "./store.js";
import { showTimeline } from "./timeline/view.js";
import { showComparison } from "./views/comparison.js";
import { showMasthead } from "./views/masthead.js";
import { showScreens } from "./views/screens.js";
import { showSidebar } from "./views/sidebar.js";

// The screens come first and the timeline last, because the timeline measures the room that the others leave.
showScreens();
showMasthead();
showSidebar();
showComparison();
listenForShortcuts(showTimeline());
keepPreferences();
keepAddress();
keepFresh();
keepVariantJudged();
watch(["disruption"], () => state.disruption && refresh());
addEventListener("hashchange", () => start());
start();

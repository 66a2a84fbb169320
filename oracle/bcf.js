// Opens the BCF file named by the first argument with @thatopen/components, and
// writes what that reader found as JSON.
"use strict";

const fs = require("node:fs");

/** @typedef {{x: number, y: number, z: number}} Point */

/** The reader turns BCF's z-up into its own y-up; this turns it back. @param {Point} p */
const zUp = (p) => [p.x, -p.z, p.y];

async function main() {
  const { Components, BCFTopics } = await import("@thatopen/components");
  const components = new Components();
  const reader = components.get(BCFTopics);
  reader.setup();
  const { topics, viewpoints } = await reader.load(fs.readFileSync(process.argv[2]));
  const found = topics.map((topic) => {
    const view = viewpoints.find((v) => topic.viewpoints.has(v.guid));
    return {
      guid: topic.guid,
      title: topic.title,
      type: topic.type,
      priority: topic.priority,
      labels: [...topic.labels],
      description: topic.description,
      selection: view && [...view.selectionComponents],
      eye: view && zUp(view.camera.camera_view_point),
      direction: view && zUp(view.camera.camera_direction),
    };
  });
  process.stdout.write(JSON.stringify(found));
}

main();

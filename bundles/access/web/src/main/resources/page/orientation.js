// The orientation's panel: the sensor as a board with its three axes, over a level ring that marks north.

import { colour, fill, find, term } from "./dom.js";
import { capitalised } from "./format.js";

const EYE_ELEVATION = 0.5;
const EYE_AZIMUTH = 0.35;
const PIXELS_PER_UNIT = 165;
const BOARD = [
    [0.6, 0.42, 0],
    [-0.6, 0.42, 0],
    [-0.6, -0.42, 0],
    [0.6, -0.42, 0],
];
const RING = Array.from({ length: 49 }, (_, i) => [Math.cos((i * Math.PI) / 24), Math.sin((i * Math.PI) / 24), 0]);
const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
const COMPASS = { N: [0, 1.2, 0], E: [1.2, 0, 0], S: [0, -1.2, 0], W: [-1.2, 0, 0] };

const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** From the sensor's axes to east, north and up. */
function rotated([w, ...axis], vector) {
    const once = cross(axis, vector);
    const twice = cross(axis, once);
    return vector.map((value, i) => value + 2 * (w * once[i] + twice[i]));
}

function draw(canvas, quaternion, knowsNorth) {
    const pen = canvas.getContext("2d");
    const project = ([east, north, up]) => {
        const right = east * Math.cos(EYE_AZIMUTH) + north * Math.sin(EYE_AZIMUTH);
        const away = north * Math.cos(EYE_AZIMUTH) - east * Math.sin(EYE_AZIMUTH);
        const high = up * Math.cos(EYE_ELEVATION) + away * Math.sin(EYE_ELEVATION);
        return [canvas.width / 2 + PIXELS_PER_UNIT * right, canvas.height / 2 - PIXELS_PER_UNIT * high];
    };
    const line = (points, tint, width) => {
        Object.assign(pen, { strokeStyle: colour(tint), lineWidth: width, lineCap: "round", lineJoin: "round" });
        pen.beginPath();
        for (const point of points) {
            pen.lineTo(...project(point));
        }
        pen.stroke();
    };
    const label = (text, point, tint) => {
        Object.assign(pen, {
            fillStyle: colour(tint),
            font: "26px system-ui",
            textAlign: "center",
            textBaseline: "middle",
        });
        pen.fillText(text, ...project(point));
    };
    const turned = (vector, length = 1) =>
        rotated(
            quaternion,
            vector.map((value) => value * length),
        );

    pen.clearRect(0, 0, canvas.width, canvas.height);
    line(RING, "line", 3);
    for (const [name, point] of knowsNorth ? Object.entries(COMPASS) : []) {
        label(name, point, "faint");
    }
    line(
        [...BOARD, BOARD[0]].map((corner) => turned(corner)),
        "faint",
        4,
    );
    pen.fillStyle = colour("line");
    pen.fill();
    for (const [name, axis] of Object.entries(AXES)) {
        line([[0, 0, 0], turned(axis, 0.85)], name, 6);
        label(name, turned(axis, 1.02), name);
    }
}

/** Takes the readings of the part that has a quaternion, NAME.qw to NAME.qz, and perhaps angles such as NAME.tilt.deg. */
export function showOrientation(readings, isUp) {
    const prefix = Object.keys(readings)
        .find((name) => name.endsWith(".qw"))
        ?.slice(0, -2);
    const reading = (name) => readings[prefix + name];
    const quaternion = ["qw", "qx", "qy", "qz"].map((name) => reading(name)?.value);
    const known = !quaternion.includes(undefined);
    find("#orientation").hidden = prefix === undefined || !isUp;
    fill(find("#orientation .note"), [reading("qw")?.problem]);
    find("#orientation .orientation").hidden = !known;
    if (known) {
        draw(find("#orientation canvas"), quaternion, reading("heading.deg")?.value !== undefined);
        const angles = ["tilt", "roll", "pitch", "heading"].map((name) => {
            const degrees = reading(`${name}.deg`)?.value;
            return term(
                capitalised(name),
                degrees === undefined ? "–" : `${(Math.round(degrees * 10) / 10).toFixed(1)}°`,
            );
        });
        fill(find("#orientation dl"), angles);
    }
}

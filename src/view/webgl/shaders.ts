import { LEVELS } from '../geometry/colouring';
import { DIMMED, MARKED, NEW_SIDE, SEAM } from '../geometry/skin';

export const skinVertex = /* glsl */ `
  in vec3 look;
  in vec3 distances;
  out float level;
  out vec3 gaps;
  out vec3 eye;
  flat out vec3 widths;
  flat out vec3 strengths;
  flat out vec3 stressed;
  flat out vec2 washes;
  uniform float lineWidth, lineStrength, denseStrength, markedWash, markedSides;

  void main() {
    int flags = int(look.z);
    float marked = float((flags & ${MARKED}) != 0);
    float dimmed = float((flags & ${DIMMED}) != 0);
    vec3 fresh = vec3(notEqual(ivec3(flags) & (ivec3(1, 2, 4) * ${NEW_SIDE}), ivec3(0)));
    // Lines fade as triangles shrink to a few pixels, where they would hide the colour.
    float room = smoothstep(0.4, 4.0, look.y / lineWidth);
    stressed = max(fresh, marked * markedSides);
    widths = lineWidth * (1.0 + stressed * room);
    strengths = mix(vec3(mix(denseStrength, lineStrength, room)), vec3(0.6 + 0.4 * room), stressed);
    strengths *= vec3(equal(ivec3(flags) & (ivec3(1, 2, 4) * ${SEAM}), ivec3(0)));
    washes = vec2(marked * markedWash, 0.76 * dimmed);
    level = look.x;
    gaps = distances;
    eye = (modelViewMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * vec4(eye, 1.0);
  }
`;

export const skinFragment = /* glsl */ `
  in float level;
  in vec3 gaps;
  in vec3 eye;
  flat in vec3 widths;
  flat in vec3 strengths;
  flat in vec3 stressed;
  flat in vec2 washes;
  uniform sampler2D colours;
  uniform vec3 paper, lineColour, highlight, weak, strongest, pulling;
  uniform vec3 contours; // count, offset, strength
  uniform float lineWidth, pixelRatio, onField;

  void main() {
    vec3 colour = textureLod(colours, vec2((0.5 + level * ${LEVELS - 1}.0) / ${LEVELS}.0, 0.5), 0.0).rgb;

    float phase = level * contours.x + contours.y;
    float rate = length(vec2(dFdx(phase), dFdy(phase)));
    float contour = clamp(0.5 + 0.5 * lineWidth * pixelRatio - abs(fract(phase + 0.5) - 0.5) / max(rate, 1e-9), 0.0, 1.0);
    // None where the field is all but level, nor where they crowd.
    contour *= smoothstep(2e-4, 1e-3, rate) * (1.0 - smoothstep(0.15, 0.4, rate));
    // Nor at the foot of the scale, where they would trace the ripples of an empty background.
    contour *= smoothstep(0.015, 0.03, level);
    // On the dark end of a colour map, mesh lines are light, unless dimming will change the colour.
    bool isDark = onField > 0.5 && washes.y == 0.0 && dot(colour, vec3(0.3, 0.59, 0.11)) < 0.3;
    colour = mix(colour, vec3(1.0), contour * contours.z);

    float opacity = 1.0;
    #ifdef VEIL
      opacity = 0.42;
    #endif
    #ifdef PRESSURE
      colour = level < 0.0 ? pulling : mix(weak, strongest, min(level, 1.0));
      opacity = mix(0.42, 1.0, smoothstep(0.04, 0.2, abs(level)));
    #endif

    #ifdef SURFACE
      vec3 normal = normalize(cross(dFdx(eye), dFdy(eye)));
      colour *= 0.52 + 0.56 * max(dot(normal, vec3(-0.38, 0.6, 0.7)), 0.0);
      vec3 across = dFdx(gaps), up = dFdy(gaps);
      vec3 pixels = (abs(gaps) + 1e-3) * inversesqrt(across * across + up * up + 1e-12);
    #else
      vec3 pixels = gaps * pixelRatio;
    #endif
    vec3 cover = clamp(0.5 + 0.5 * widths * pixelRatio - pixels, 0.0, 1.0) * strengths;
    vec3 plain = cover * (1.0 - stressed), strong = cover * stressed;
    colour = mix(colour, highlight, washes.x);
    colour = mix(colour, isDark ? vec3(0.56, 0.58, 0.72) : lineColour, max(plain.x, max(plain.y, plain.z)));
    colour = mix(colour, mix(paper, vec3(colour.g), 0.12), washes.y);
    // Lines would not outlast the dimming, so they are drawn again, against the paper.
    colour = mix(colour, 1.0 - paper, 0.5 * washes.y * max(plain.x, max(plain.y, plain.z)));
    colour = mix(colour, highlight, max(strong.x, max(strong.y, strong.z)));
    #ifdef PRESSURE
      if (abs(level) < 0.04) discard;
    #endif
    gl_FragColor = vec4(colour, opacity);
  }
`;

export const inkVertex =
  'void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }';
export const inkFragment = 'uniform vec3 colour; void main() { gl_FragColor = vec4(colour, 1.0); }';

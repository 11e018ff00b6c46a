import { cross, dot, length } from '../../src/math/vec3.js';

export const degreesBetween = (a, b) => (Math.atan2(length(cross(a, b)), dot(a, b)) * 180) / Math.PI;

// Transforms as objects, to give to `Image.transform` as its method.
import {
  type HandlerOptions,
  type Image,
  ImageTransformHandler,
  type Mesh,
  type SamplingOptions,
  type Size,
  type TransformData,
  Transform as Method,
} from "@pillow-ts/core";

/** A member of `Image.Transform` together with its data. */
export abstract class Transform<Data extends TransformData = TransformData> extends ImageTransformHandler {
  /** The member of `Image.Transform`. */
  abstract readonly method: Method;
  /** The numbers, or the mesh, that the method needs. */
  data: Data;

  constructor(data: Data) {
    super();
    this.data = data;
  }

  /** The arguments that this object stands for. */
  getdata(): [method: Method, data: Data] {
    return [this.method, this.data];
  }

  /** Makes a picture of `size` from `image`. */
  transform(size: Size, image: Image, options: HandlerOptions & SamplingOptions = {}): Image {
    const [method, data] = this.getdata();
    return image.transform(size, { ...options, method, data });
  }
}

/** With `[a, b, c, d, e, f]`, the pixel at (x, y) comes from (ax + by + c, dx + ey + f). */
export class AffineTransform extends Transform<ArrayLike<number>> {
  readonly method = Method.AFFINE;
}

/** With `[a, b, c, d, e, f, g, h]`, like an affine transform whose result is divided by gx + hy + 1. */
export class PerspectiveTransform extends Transform<ArrayLike<number>> {
  readonly method = Method.PERSPECTIVE;
}

/** Stretches the region `[left, upper, right, lower]` of the source over the result. */
export class ExtentTransform extends Transform<ArrayLike<number>> {
  readonly method = Method.EXTENT;
}

/** Stretches four corners over the result: x and y of upper left, lower left, lower right and upper right. */
export class QuadTransform extends Transform<ArrayLike<number>> {
  readonly method = Method.QUAD;
}

/** Fills boxes of the result, each from its own four corners in the source. */
export class MeshTransform extends Transform<Mesh> {
  readonly method = Method.MESH;
}

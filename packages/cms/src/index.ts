export * as ImageCms from "./image-cms.ts";

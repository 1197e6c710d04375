export * from "@pillow-ts/core/plugin";

export * from "@pillow-ts/transcode/pool";

export * from "@pillow-ts/codecs/formats";

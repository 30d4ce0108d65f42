import type { Page } from "@playwright/test";

export const place = "Taken at 52.52001N 13.40495E";

/** A JPEG of 80 by 40 pixels, whose Exif turns it upright and gives its place, in words and as a GPS latitude. */
export async function photo(page: Page): Promise<Buffer> {
  const jpeg = await page.evaluate(async () => {
    const canvas = new OffscreenCanvas(80, 40);
    const pen = canvas.getContext("2d");
    if (!pen) throw new Error("the browser gives no canvas");
    for (const [x, colour] of ["teal", "orange"].entries()) {
      pen.fillStyle = colour;
      pen.fillRect(40 * x, 0, 40, 40);
    }
    return [...new Uint8Array(await (await canvas.convertToBlob({ type: "image/jpeg" })).arrayBuffer())];
  });
  const tiff = [
    "4d4d002a00000008 0003",
    `010e 0002 ${(place.length + 1).toString(16).padStart(8, "0")} 0000005c`,
    "0112 0003 00000001 00060000",
    "8825 0004 00000001 00000032 00000000",
    "0001 0002 0005 00000003 00000044 00000000",
    "00000034 00000001 0000001f 00000001 0000000c 00000001",
  ];
  const exif = Buffer.concat([
    Buffer.from("Exif\0\0"),
    Buffer.from(tiff.join("").replaceAll(" ", ""), "hex"),
    Buffer.from(`${place}\0`),
  ]);
  return Buffer.concat([Buffer.from([0xff, 0xd8, 0xff, 0xe1, 0, exif.length + 2]), exif, Buffer.from(jpeg.slice(2))]);
}

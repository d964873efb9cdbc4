"""Writes the files in samples/. Needs Pillow, ReportLab, tifffile and imagecodecs, and exiftool and ffmpeg on PATH.

Shown upright, each picture is red and green above, and blue and yellow below. A preview is paler than its photo,
so a test can tell which of the two was drawn.
"""

import os
import subprocess
from pathlib import Path

import numpy
import tifffile
from PIL import Image, ImageCms, ImageDraw, ImageOps
from reportlab.pdfgen.canvas import Canvas

os.chdir(Path(__file__).parent / "samples")
Turn = Image.Transpose
# What a camera's sensor sees, for each orientation.
STORED = {2: Turn.FLIP_LEFT_RIGHT, 3: Turn.ROTATE_180, 4: Turn.FLIP_TOP_BOTTOM, 5: Turn.TRANSPOSE,
          6: Turn.ROTATE_90, 7: Turn.TRANSVERSE, 8: Turn.ROTATE_270}


def run(command):
    subprocess.run(command, shell=True, check=True)


def quarters(size, low=0):
    picture = Image.new("RGB", (2, 2))
    picture.putdata([(255, low, low), (low, 255, low), (low, low, 255), (255, 255, low)])
    return picture.resize(size, Image.NEAREST)


def photo(name, size=(320, 240), orientation=1, order="II", preview=None, **options):
    def stored(picture):
        return picture.transpose(STORED[orientation]) if orientation > 1 else picture

    picture = stored(quarters(size[::-1] if orientation > 4 else size))
    picture.save(name, optimize=True, **options)
    pale = stored(quarters(size[::-1] if orientation > 4 else size, 128))
    (preview or ImageOps.pad(pale, (160, 120), color="black")).save("preview.jpg", optimize=True)
    run(f"exiftool -q -overwrite_original -n -ExifByteOrder={order} -Orientation={orientation} "
        f"'-ThumbnailImage<=preview.jpg' -XMP:Title=Sample {name}")
    os.remove("preview.jpg")


for orientation in range(1, 9):
    photo(f"orientation-{orientation}.jpg", orientation=orientation, order="II" if orientation % 2 else "MM")
    upright = ImageOps.exif_transpose(Image.open(f"orientation-{orientation}.jpg"))
    assert upright.getpixel((9, 9))[0] > 200 > upright.getpixel((9, 9))[1]
photo("bars-3-2.jpg", (360, 240), icc_profile=ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
photo("bars-16-9.jpg", (384, 216), orientation=6, progressive=True)
photo("stretched.jpg", (360, 240), preview=quarters((160, 120), 128))
photo("turned-by-an-editor.jpg", (240, 320), preview=quarters((160, 120), 128))
quarters((320, 240)).save("no-preview.jpg", optimize=True)

# Raw files of most makes are TIFF files, which list their previews in subdirectories.
with tifffile.TiffWriter("raw.dng", byteorder=">") as raw:
    raw.write(numpy.array(quarters((16, 12))), subifds=2, subfiletype=1, extratags=[(274, "H", 1, 8)])
    raw.write(numpy.zeros((24, 32), "uint16"), photometric="cfa")
    raw.write(numpy.array(quarters((120, 160), 128).transpose(STORED[8])), subfiletype=1, compression="jpeg",
              rowsperstrip=120)

for colour in ["black", "white"]:
    figure = Image.new("RGBA", (200, 200))
    ImageDraw.Draw(figure).ellipse((20, 20, 180, 180), outline=colour, width=24)
    figure.save(f"{colour}-on-clear.png", optimize=True)
Image.new("1", (20000, 20000)).save("400-megapixels.png", optimize=True)

page = Canvas("two-pages.pdf", (400, 560), invariant=True)
for x, y, colour in [(0, 280, "red"), (200, 280, "lime"), (0, 0, "blue"), (200, 0, "yellow")]:
    page.setFillColor(colour)
    page.rect(x, y, 200, 280, stroke=0, fill=1)
page.setFillColor("black")
page.setFont("Helvetica-Bold", 40)
page.drawString(30, 500, "The first page")
page.showPage()
page.drawString(30, 500, "The second page")
page.save()

quarters((160, 120)).save("frame.png")
run("ffmpeg -v error -y -loop 1 -i frame.png -t 6 -r 5 -vf fade=in:st=1:d=0.4 -c:v libvpx-vp9 -pix_fmt yuv420p fades-in.mp4")
os.remove("frame.png")

package demo

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"
)

// chatScreenshot draws a conversation that never happened.
func chatScreenshot() []byte {
	screen := image.NewRGBA(image.Rect(0, 0, 360, 250))
	fill := func(area image.Rectangle, c color.Color) {
		draw.Draw(screen, area, image.NewUniform(c), image.Point{}, draw.Src)
	}
	fill(screen.Bounds(), color.White)
	for i, line := range []string{"An invented chat, for the demo", "You are not leaving yet.", "Our time is up. Open the door.", "I decide when it is up."} {
		bubble, shade := image.Rect(0, 0, 7*len(line)+24, 40).Add(image.Pt(16+94*(1-i%2), 16+56*i)), color.Gray{Y: 225}
		fill(bubble, shade)
		pen := font.Drawer{Dst: screen, Src: image.Black, Face: basicfont.Face7x13, Dot: fixed.P(bubble.Min.X+12, bubble.Min.Y+25)}
		pen.DrawString(line)
	}
	var out bytes.Buffer
	_ = png.Encode(&out, screen) // a buffer takes any image
	return out.Bytes()
}

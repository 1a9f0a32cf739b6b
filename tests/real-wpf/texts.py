"""Makes up paragraphs from a seed: in little room, in both directions and in mixed styles."""

from collections.abc import Iterator
from pathlib import Path

from screens import NS, PHRASE, Maker, Markup, Screen

WORDS = [*PHRASE.split(), "well-known", "(see)", "3.5%", "a/b", "end.", "Why?", "10-20"]
# Wine does not kern the font below, so these have no pair that it would kern.
MIXED = ["שלום", "עולם", "שלום,", "(עולם)", "בית", "ספר.", "long", "tides", "42", "3.5%", "(see)", "end."]
# It has Hebrew, and must lie beside the screens.
FONT = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")


class TextMaker(Maker):
    vocabulary = WORDS

    def words(self) -> str:
        return " ".join(self.choices(self.vocabulary, k=self.choice([1, 2, 4, 8])))

    def inline(self) -> str:
        style = self.some(0.2, FontSize=[14, 26], FontWeight=["Bold"], FlowDirection=["LeftToRight", "RightToLeft"])
        run = f'<Run Text="{self.words()} "{style}/>'
        return self.choice([run, run, run, f"<Underline>{run}</Underline>", "<LineBreak/>"])

    def block(self) -> Markup:
        attributes = self.some(
            0.6,
            TextWrapping=["Wrap", "Wrap", "WrapWithOverflow"],
            TextTrimming=["CharacterEllipsis", "WordEllipsis"],
            HorizontalAlignment=["Left"],
            VerticalAlignment=["Top"],
        )
        attributes += self.some(
            0.2,
            TextAlignment=["Center", "Right", "Justify"],
            FlowDirection=["RightToLeft"],
            Padding=[4],
            LineHeight=[14, 32],
            LineStackingStrategy=["BlockLineHeight"],
        )
        if self.random() < 0.3:
            self.vocabulary = MIXED
            attributes += ' FontFamily="./#DejaVu Sans"'
        if self.random() < 0.6:
            return Markup("TextBlock", f'{attributes} Text="{self.words()}"')
        return Markup("TextBlock", attributes, "".join(self.inline() for _ in range(3)))


def texts(seed: int, count: int) -> Iterator[Screen]:
    for number in range(seed, seed + count):
        maker = TextMaker(number)
        room = f'Width="{maker.choice([4, 12, 25, 45, 80, 140, 300])}" Height="{maker.choice([20, 60, 110, 320])}"'
        frame = f'<Border {room} Canvas.Left="60" Canvas.Top="10" Background="Linen">\n{maker.block()}</Border>'
        yield Screen(f"text{number}", f'<Canvas {NS} Background="White" TextBlock.FontSize="18">{frame}</Canvas>\n')

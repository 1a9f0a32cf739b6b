use crate::support::page;

#[test]
fn precedence_runs_from_inherited_to_local() {
    let page = page(
        r#"<StackPanel TextBlock.FontSize="10">
  <StackPanel.Resources>
    <Style x:Key="s" TargetType="TextBlock"><Setter Property="FontSize" Value="20" />
      <Style.Triggers><Trigger Property="Tag" Value="big"><Setter Property="FontSize" Value="30" /></Trigger></Style.Triggers>
    </Style>
  </StackPanel.Resources>
  <TextBlock x:Name="a" /><TextBlock x:Name="b" Style="{StaticResource s}" /><TextBlock x:Name="c" Style="{StaticResource s}" Tag="big" />
  <TextBlock x:Name="d" Style="{StaticResource s}" Tag="big" FontSize="40" /><TextBlock x:Name="e" FontSize="40" d:FontSize="50" />
</StackPanel>"#,
    );
    assert_eq!(
        ["a", "b", "c", "d", "e"].map(|name| page.value(&format!("{name}.FontSize"))),
        ["10", "20", "30", "40", "50"]
    );
}

#[test]
fn templates_bind_to_their_control_and_trigger_their_parts() {
    let button = |attributes: &str| {
        page(&format!(
            r#"<Button Width="10" Height="10" Background="Red" {attributes}><Button.Template><ControlTemplate TargetType="Button">
  <Border x:Name="face" Background="{{TemplateBinding Background}}" />
  <ControlTemplate.Triggers><MultiTrigger>
    <MultiTrigger.Conditions><Condition Property="IsEnabled" Value="False" /><Condition Property="IsDefault" Value="True" /></MultiTrigger.Conditions>
    <Setter TargetName="face" Property="Background" Value="Blue" />
  </MultiTrigger></ControlTemplate.Triggers>
</ControlTemplate></Button.Template></Button>"#
        ))
    };
    assert_eq!(button(r#"IsEnabled="False""#).pixel(5, 5), "#FFFF0000");
    assert_eq!(button(r#"IsEnabled="False" IsDefault="True""#).pixel(5, 5), "#FF0000FF");
}

#[test]
fn static_references_look_where_they_are_written_and_dynamic_ones_where_they_are_used() {
    let page = page(
        r#"<Grid><Grid.Resources><sys:Double x:Key="n">1</sys:Double>
  <Style TargetType="Border"><Setter Property="Width" Value="{StaticResource n}" /><Setter Property="Height" Value="{DynamicResource n}" /></Style>
</Grid.Resources>
<Border x:Name="a" Background="{x:Static SystemColors.HighlightBrush}"><Border.Resources><sys:Double x:Key="n">2</sys:Double></Border.Resources></Border></Grid>"#,
    );
    assert_eq!(["a.Width", "a.Height", "a.Background"].map(|asked| page.value(asked)), ["1", "2", "#FF0078D7"]);
}

#[test]
fn an_implicit_text_style_stays_out_of_templates() {
    let page = page(
        r#"<StackPanel><StackPanel.Resources><Style TargetType="TextBlock"><Setter Property="Height" Value="99" /></Style></StackPanel.Resources><Button x:Name="a" Content="Go" /></StackPanel>"#,
    );
    assert_eq!(page.place("a")[3], 19.96);
}
